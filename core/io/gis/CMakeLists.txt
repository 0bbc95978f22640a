find_package(GDAL REQUIRED CONFIG)
pkg_check_modules(Proj REQUIRED IMPORTED_TARGET proj)
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)
find_package(Boost 1.74 REQUIRED CONFIG)

# GDAL brings over a hundred libraries with it, so only this module links it, and is opened on first use.
file(GLOB gdal_sources CONFIGURE_DEPENDS gdal/*.cpp gdal/*.h)
add_library(pipewright_gdal MODULE ${gdal_sources})
target_link_libraries(pipewright_gdal PRIVATE pipewright_io GDAL::GDAL PkgConfig::Proj)
set_target_properties(pipewright_gdal PROPERTIES PREFIX "" OUTPUT_NAME pipewright-gdal CXX_VISIBILITY_PRESET hidden
                                                 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/pipewright)
include(GenerateExportHeader)
generate_export_header(pipewright_gdal)
target_include_directories(pipewright_gdal SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
install(TARGETS pipewright_gdal LIBRARY DESTINATION lib/pipewright)

pipewright_module(. NAME gis USES pipewright_io pipewright_properties pipewright_design
                  PRIVATE PkgConfig::XlsxWriter Boost::headers)
set_source_files_properties(place_index.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(pipewright_gis PRIVATE
                           PIPEWRIGHT_GDAL_MODULE="lib/pipewright/$<TARGET_FILE_NAME:pipewright_gdal>")
add_dependencies(pipewright_gis pipewright_gdal)
