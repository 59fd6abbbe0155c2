find_package(CLI11 REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# All but main() is a library, so that tests can call its parts.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp shell/*.cpp)
add_library(proplet_tools STATIC ${sources})
proplet_use_internals(proplet_tools)
proplet_warnings(proplet_tools)
target_link_libraries(proplet_tools PUBLIC proplet::proplet PRIVATE CLI11::CLI11 PkgConfig::libedit)

add_executable(proplet_command main.cpp)
proplet_use_internals(proplet_command)
proplet_warnings(proplet_command)
target_link_libraries(proplet_command PRIVATE proplet_tools)
set_target_properties(proplet_command PROPERTIES
  OUTPUT_NAME proplet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
