package dev.tyto.io.soapy;

import dev.tyto.io.live.LiveSource;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code soapy://KEY=VALUE,...}, where a lone first word is the driver.
 *
 * @param arguments those that find the device, as SoapySDR takes them
 */
record SoapyAddress(String arguments, @Nullable String antenna, @Nullable Double bandwidthHz) {

  static SoapyAddress parse(ReadContext context) {
    String text = LiveSource.name(context);
    if (context.request().locations().size() > 1) {
      throw new InputException(
          "Name one soapy:// device, whose channels share a clock, not "
              + context.notation().quote(text)
              + ".");
    }
    List<String> arguments = new ArrayList<>();
    String antenna = null;
    Double bandwidthHz = null;
    for (String part : text.substring(text.indexOf("://") + 3).split(",", -1)) {
      String[] pair = part.strip().split("\\s*=\\s*", 2);
      if (pair.length == 2 && pair[0].equalsIgnoreCase("antenna")) {
        antenna = pair[1];
      } else if (pair.length == 2 && pair[0].equalsIgnoreCase("bandwidth")) {
        bandwidthHz = context.notation().hertz("bandwidth", pair[1]);
      } else if (pair.length == 2) {
        arguments.add(pair[0] + "=" + pair[1]);
      } else if (arguments.isEmpty() && pair[0].matches("\\w+/?")) {
        arguments.add("driver=" + pair[0].replace("/", ""));
      } else if (!part.isBlank()) {
        throw new InputException(
            context.notation().quote(text)
                + " is not soapy://KEY=VALUE,..., such as soapy://driver=sdrplay,mode=DT.");
      }
    }
    return new SoapyAddress(String.join(",", arguments), antenna, bandwidthHz);
  }
}
