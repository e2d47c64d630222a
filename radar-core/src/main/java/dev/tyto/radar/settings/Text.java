package dev.tyto.radar.settings;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;

/** Text as editors and shells save it. Every reader of a text file goes through here. */
public final class Text {
  private static final int QUOTED_CHARACTERS = 60;

  private Text() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32 in either byte order, with or without a byte-order mark, or else
   * Windows-1252. Lines end in a line feed, and accents are composed.
   */
  public static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    String text =
        (charset.equals(UTF_8) ? narrow(bytes) : new String(bytes, charset))
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // DOS ends a file with Ctrl-Z, and C programs pad with zeros.
    while (end > start && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    return Normalizer.normalize(text.substring(start, end), Normalizer.Form.NFC);
  }

  /** A user's text, fit for a one-line message: in quotes, short, and without control codes. */
  public static String quote(String text) {
    String head =
        text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
    return "'" + head.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
  }

  /** Our files start with a mark or with ASCII, so the zero bytes give a wide encoding away. */
  private static Charset charsetOf(byte[] bytes) {
    int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
    if (head == 0xfffe0000 || (head != 0 && (head & 0x00ffffff) == 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (head != 0 && head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff0000) == 0) {
      return UTF_16LE;
    }
    if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  /** Byte by byte, so that one character pasted from elsewhere does not spoil all the others. */
  private static String narrow(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    Charset legacy = Charset.forName("windows-1252");
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, legacy));
    }
    return out.flip().toString();
  }
}
