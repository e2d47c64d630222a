/**
 * Any receiver that has a SoapySDR driver, as a source. The library is loaded only when one is
 * named.
 */
@NullMarked
package dev.tyto.io.soapy;

import org.jspecify.annotations.NullMarked;
