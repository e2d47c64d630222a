/** RTL-SDR dongles behind rtl_tcp, as a source. */
@NullMarked
package dev.tyto.io.rtltcp;

import org.jspecify.annotations.NullMarked;
