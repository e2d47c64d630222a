/**
 * What the live receivers share: a thread that reads one without pause, and connects to it again.
 */
@NullMarked
package dev.tyto.io.live;

import org.jspecify.annotations.NullMarked;
