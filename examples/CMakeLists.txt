add_executable(shapes shapes.cpp)
target_link_libraries(shapes PRIVATE proplet::proplet)
proplet_warnings(shapes)
