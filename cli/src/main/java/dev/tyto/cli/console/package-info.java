/** Between any command and its user: messages, bad input, logs and Ctrl-C. */
@NullMarked
package dev.tyto.cli.console;

import org.jspecify.annotations.NullMarked;
