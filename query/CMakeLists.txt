find_package(Boost 1.74 REQUIRED)

proplet_layer(proplet_query)
target_link_libraries(proplet_query PUBLIC proplet_engine PRIVATE $<BUILD_INTERFACE:Boost::headers> proplet::re2)
