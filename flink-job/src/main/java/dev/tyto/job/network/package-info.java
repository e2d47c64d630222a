/** The operators that take in other sites' reports and locate a network's aircraft. */
@NullMarked
package dev.tyto.job.network;

import org.jspecify.annotations.NullMarked;
