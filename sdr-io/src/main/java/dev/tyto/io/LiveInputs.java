package dev.tyto.io;

import dev.tyto.io.heimdall.HeimdallClient;
import dev.tyto.io.heimdall.HeimdallSource;
import dev.tyto.io.rtltcp.Dongle;
import dev.tyto.io.soapy.SoapyDevice;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import dev.tyto.io.zmq.Sink;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells from an address's scheme which receiver it names. */
final class LiveInputs {
  private LiveInputs() {}

  /** Connects to the receiver, unless the locations are paths. */
  static Optional<Source> recognise(ReadContext context) {
    List<String> locations = context.request().locations();
    List<String> schemes = locations.stream().map(LiveInputs::scheme).distinct().toList();
    String scheme = schemes.size() == 1 ? schemes.get(0) : "several";
    if (context.request().gain() != null && List.of("heimdall", "zmq").contains(scheme)) {
      context.warn(
          "--gain is left aside: set the gain in the program behind " + locations.get(0) + ".");
    }
    if (scheme.equals("heimdall") && locations.size() == 1) {
      String address = locations.get(0);
      return Optional.of(
          new HeimdallSource(HeimdallClient.opener(address, context), address, true, context));
    }
    return switch (scheme) {
      case "" -> Optional.empty();
      case "soapy" -> Optional.of(SoapyDevice.source(context));
      case "rtltcp" -> Optional.of(Dongle.source(context));
      case "zmq" -> Optional.of(Sink.source(context));
      default ->
          throw new InputException(
              "Cannot read %s: an input is a path, -, one heimdall://HOST or soapy://ARGUMENTS, or addresses that are all rtltcp:// or all zmq://."
                  .formatted(String.join(" ", locations)));
    };
  }

  private static String scheme(String location) {
    return location.matches("(?s)[A-Za-z][A-Za-z0-9_+]+://.*")
        ? location.substring(0, location.indexOf(':')).replace("_", "").toLowerCase(Locale.ROOT)
        : "";
  }
}
