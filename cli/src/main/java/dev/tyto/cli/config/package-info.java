/** {@code tyto config}: shows and changes a running service's settings. */
@NullMarked
package dev.tyto.cli.config;

import org.jspecify.annotations.NullMarked;
