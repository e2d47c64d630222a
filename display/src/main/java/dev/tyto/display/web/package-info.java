/** The read-only HTTP routes. */
@NullMarked
package dev.tyto.display.web;

import org.jspecify.annotations.NullMarked;
