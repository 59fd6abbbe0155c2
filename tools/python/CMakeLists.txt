find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
Python_add_library(proplet_python MODULE WITH_SOABI ${sources})
target_include_directories(proplet_python PRIVATE ${PROJECT_SOURCE_DIR})
proplet_warnings(proplet_python)
target_link_libraries(proplet_python PRIVATE proplet::proplet pybind11::headers)
target_link_options(proplet_python PRIVATE -s LINKER:--exclude-libs,ALL)

# With links to the Python files beside it, it can be imported from the build folder.
set(package ${PROJECT_BINARY_DIR}/python/proplet)
set_target_properties(proplet_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/proplet proplet/*.py)
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/proplet/${file} ${package}/${file} SYMBOLIC)
endforeach()
set(PROPLET_PYTHON ${Python_EXECUTABLE} PARENT_SCOPE)
