/**
 * Stage 1. Channels come in. Their skew, a broadcast's timing and clock, and a narrow band alone go
 * out. Prefixes are found as by van de Beek, Sandell and Börjesson (1997).
 */
@NullMarked
package dev.tyto.radar.sync;

import org.jspecify.annotations.NullMarked;
