# What `cmake --install` lays down, and the Debian package of it.
include(CMakePackageConfigHelpers)

# One shared library holds the core, so that a program which links it needs none of the core's dependencies to build.
add_library(pipewright_library SHARED)
foreach(module model graph hydraulics design tree decomposition powell auto methods io)
  target_sources(pipewright_library PRIVATE $<TARGET_OBJECTS:pipewright_${module}>)
  target_link_libraries(pipewright_library PRIVATE pipewright_${module})
endforeach()
set_target_properties(pipewright_library PROPERTIES OUTPUT_NAME pipewright EXPORT_NAME core LINKER_LANGUAGE CXX
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_features(pipewright_library INTERFACE cxx_std_20)
target_include_directories(pipewright_library INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
install(TARGETS pipewright_library EXPORT Pipewright)

# Programs written against these headers must compile with every later release.
set(public_headers pipewright.h design/methods/design.h design/options.h hydraulics/analysis.h io/files.h model/brief.h
    model/controls.h model/design.h model/diagnostic.h model/network.h model/project.h model/scenario.h)
foreach(header IN LISTS public_headers)
  # Installed, they include one another through pipewright/, so that a user's own model/network.h cannot hide ours.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/${header})
  file(READ ${PROJECT_SOURCE_DIR}/core/${header} text)
  string(REGEX REPLACE "#include \"([^\"]+)\"" "#include <pipewright/\\1>" text "${text}")
  cmake_path(GET header PARENT_PATH folder)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/include/${header} "${text}")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/include/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/pipewright/${folder})
endforeach()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Pipewright)
install(EXPORT Pipewright NAMESPACE Pipewright:: FILE PipewrightConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(PipewrightConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/PipewrightConfigVersion.cmake DESTINATION ${config_folder})

install(TARGETS pipewright-cli)
install(FILES linux/pipewright-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/pipewright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pipewright)
install(FILES licences.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pipewright RENAME copyright)
if(PIPEWRIGHT_WINDOW)
  install(TARGETS pipewright)
  install(FILES linux/pipewright.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES linux/pipewright.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES linux/pipewright.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
  install(FILES linux/org.pipewright.Pipewright.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/pipewright.svg
          DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME pipewright)
set(CPACK_PACKAGE_CONTACT "The Pipewright maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Draw or open a water network, and Pipewright finds the cheapest pipes, pump
heads and tank levels that meet its limits. It compares variants, writes
PDF reports, and reads and writes EPANET files.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# Plug-ins and fonts are found at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, fonts-open-sans")
include(CPack)
