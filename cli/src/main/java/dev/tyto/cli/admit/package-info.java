/** Who may send to the embedded broker from the network, and how the broker holds them to it. */
@NullMarked
package dev.tyto.cli.admit;

import org.jspecify.annotations.NullMarked;
