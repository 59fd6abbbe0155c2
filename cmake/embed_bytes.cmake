# Run as a script by proplet_embed_bytes: writes a C++ file OUTPUT that holds the file BYTES, or else nothing,
# between the symbols SYMBOL_begin and SYMBOL_end.
set(content "")
if(BYTES)
  # The assembler takes the file in as it is. A compiler cache cannot see that, so the source names a digest.
  file(SHA256 ${BYTES} digest)
  set(content ".incbin \"${BYTES}\" /* ${digest} */")
endif()
file(WRITE ${OUTPUT} "asm(R\"(
  .pushsection .rodata
  .global ${SYMBOL}_begin, ${SYMBOL}_end
  .hidden ${SYMBOL}_begin, ${SYMBOL}_end
  .balign 64
${SYMBOL}_begin:
  ${content}
${SYMBOL}_end:
  .popsection
)\");
")
