proplet_layer(proplet_engine)
target_link_libraries(proplet_engine PUBLIC proplet_storage PRIVATE proplet::re2)
