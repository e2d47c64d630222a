package dev.tyto.cli.admit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.plain.PlainAuthenticateCallback;
import org.jspecify.annotations.Nullable;

/** The broker's check of a sender's password. Kafka makes it, by the name of its class. */
public final class SenderLogin implements AuthenticateCallbackHandler {
  private @Nullable SenderFolder folder;

  @Override
  public void configure(Map<String, ?> broker, String mechanism, List<AppConfigurationEntry> jaas) {
    folder = SenderListener.folder(broker);
  }

  @Override
  public void handle(Callback[] callbacks) throws IOException, UnsupportedCallbackException {
    String sender = "";
    for (Callback callback : callbacks) {
      if (callback instanceof NameCallback name) {
        sender = name.getDefaultName();
      } else if (callback instanceof PlainAuthenticateCallback login) {
        login.authenticated(
            requireNonNull(folder)
                .find(sender)
                .filter(admission -> admission.hasPassword(new String(login.password())))
                .isPresent());
      } else {
        throw new UnsupportedCallbackException(callback);
      }
    }
  }

  @Override
  public void close() {}
}
