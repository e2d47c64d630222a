package dev.tyto.io.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How an input stores a sample: SigMF's datatypes, and WAV's 24 bits.
 *
 * @param kind f for float, i for signed and u for unsigned
 */
public record Encoding(boolean complex, char kind, int bits, boolean bigEndian) {
  public static final Encoding CF32 = new Encoding(true, 'f', 32, false);
  public static final Encoding CI16 = new Encoding(true, 'i', 16, false);
  public static final String EXAMPLES =
      "cu8 (rtl_sdr), ci8 (HackRF), ci16 (UHD) or cf32 (GNU Radio)";

  private static final Pattern NAME =
      Pattern.compile("([cr])(f(?:32|64)|[iu](?:8|16|24|32))(?:[_-]?([lb])e)?");

  /** SigMF's name, where little-endian may go unsaid, or the name that SoapySDR or UHD uses. */
  public static Optional<Encoding> named(String name) {
    String sigmf =
        name.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(cs|sc)", "ci")
            .replaceFirst("^fc", "cf")
            .replaceFirst("^(cfile|complex64)$", "cf32");
    Matcher form = NAME.matcher(sigmf);
    if (!form.matches()) {
      return Optional.empty();
    }
    int bits = Integer.parseInt(form.group(2).substring(1));
    return Optional.of(
        new Encoding(
            form.group(1).equals("c"),
            form.group(2).charAt(0),
            bits,
            bits > 8 && "b".equals(form.group(3))));
  }

  public String label() {
    return (complex ? "c" : "r") + kind + bits + (bits == 8 ? "" : bigEndian ? "_be" : "_le");
  }

  public int sampleBytes() {
    return bits / 8 * (complex ? 2 : 1);
  }

  /** The narrowest of the formats on the topics that holds these values. */
  public Encoding onWire() {
    return bits == 8 ? this : bits == 16 ? CI16 : CF32;
  }

  /** One component, scaled so that an integer's range is −1 to 1. */
  public float value(ByteBuffer bytes, int at) {
    bytes.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (kind == 'f') {
      return bits == 32 ? bytes.getFloat(at) : (float) bytes.getDouble(at);
    }
    int top =
        switch (bits) {
          case 8 -> bytes.get(at) << 24 | (kind == 'u' ? 1 << 23 : 0); // cu8's zero is 127.5
          case 16 -> bytes.getShort(at) << 16;
          case 24 ->
              bigEndian
                  ? bytes.getShort(at) << 16 | (bytes.get(at + 2) & 0xff) << 8
                  : bytes.getShort(at + 1) << 16 | (bytes.get(at) & 0xff) << 8;
          default -> bytes.getInt(at);
        };
    return (kind == 'u' ? top ^ Integer.MIN_VALUE : top) * 0x1p-31f;
  }
}
