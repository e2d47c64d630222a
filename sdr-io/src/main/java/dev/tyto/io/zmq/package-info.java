/** GNU Radio's ZeroMQ sinks, as a source. */
@NullMarked
package dev.tyto.io.zmq;

import org.jspecify.annotations.NullMarked;
