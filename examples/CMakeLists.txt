# A project of its own too: copy this folder, and build it against the installed package.
cmake_minimum_required(VERSION 3.21)
project(proplet_examples LANGUAGES CXX)
if(NOT TARGET proplet::proplet)
  find_package(proplet REQUIRED)
endif()

foreach(example first_query lookup shapes)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE proplet::proplet)
endforeach()

add_executable(storage_only storage_only.cpp)
target_link_libraries(storage_only PRIVATE proplet::storage)
