/* Flash and RAM where most Cortex-M4 parts have them. */
MEMORY {
    flash (rx) : ORIGIN = 0x00000000, LENGTH = 64K
    ram (rw)   : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(reset)

SECTIONS {
    .text      : { KEEP(*(.vectors)) *(.text*) } > flash
    .rodata    : { *(.rodata*) } > flash
    .ARM.exidx : { *(.ARM.exidx*) } > flash
    .data      : { *(.data*) } > ram
    .bss       : { . = ALIGN(4); zeroed_begin = .; *(.bss*) . = ALIGN(4); zeroed_end = .; } > ram
    stack_end = ORIGIN(ram) + LENGTH(ram);
}

ASSERT(SIZEOF(.data) == 0, "reset() copies no initial values to RAM")
