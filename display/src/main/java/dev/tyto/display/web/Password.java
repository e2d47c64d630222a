package dev.tyto.display.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** What the display asks for, by HTTP's Basic scheme (RFC 7617), under any user name. */
public final class Password {
  static final String CHALLENGE = "Basic realm=\"Tyto\", charset=\"UTF-8\"";

  private static final String SCHEME = "Basic ";

  private final byte[] secret;

  public Password(String secret) {
    this.secret = secret.getBytes(UTF_8);
  }

  /** Whether this value of the header Authorization gives it. */
  boolean isIn(@Nullable String authorization) {
    if (authorization == null
        || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return false;
    }
    try {
      byte[] pair = Base64.getDecoder().decode(authorization.substring(SCHEME.length()).strip());
      String[] parts = new String(pair, UTF_8).split(":", 2);
      // The time that this takes depends only on the first argument's length.
      return parts.length == 2 && MessageDigest.isEqual(parts[1].getBytes(UTF_8), secret);
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }
}
