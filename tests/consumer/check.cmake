# Installs the build in BUILD, builds the consumer against it with COMPILER, and has it design the village.
set(work ${BUILD}/consumer)
set(data ${CMAKE_CURRENT_LIST_DIR}/../data)
file(REMOVE_RECURSE ${work})

function(must)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(output ${output} PARENT_SCOPE)
endfunction()

must(${CMAKE_COMMAND} --install ${BUILD} --prefix ${work}/prefix)
must(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B ${work}/build -G ${GENERATOR}
     -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_PREFIX_PATH=${work}/prefix)
must(${CMAKE_COMMAND} --build ${work}/build)
must(${work}/build/least-cost ${data}/village.inp ${data}/village.brief.json)
# An integer program gives this optimum.
if(NOT output EQUAL 55181)
  message(FATAL_ERROR "The village costs ${output}, not 55181")
endif()
