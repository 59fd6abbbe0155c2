# Run as a script: writes a C++ file OUTPUT that holds the file TEXT.
file(SHA256 ${TEXT} digest)
file(WRITE ${OUTPUT} "asm(R\"(
  /* ${digest} */
  .pushsection .rodata
  .global proplet_wordnet_begin, proplet_wordnet_end
  .hidden proplet_wordnet_begin, proplet_wordnet_end
proplet_wordnet_begin:
  .incbin \"${TEXT}\"
proplet_wordnet_end:
  .popsection
)\");
")
