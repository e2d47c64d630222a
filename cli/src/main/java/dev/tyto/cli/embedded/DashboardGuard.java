package dev.tyto.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.io.network.netty.InboundChannelHandlerFactory;
import org.apache.flink.shaded.netty4.io.netty.buffer.Unpooled;
import org.apache.flink.shaded.netty4.io.netty.channel.Channel;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelFutureListener;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelHandler;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelHandlerContext;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandlerAdapter;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInitializer;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.DefaultFullHttpResponse;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.FullHttpResponse;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpHeaders;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpMethod;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpRequest;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpResponseStatus;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpServerCodec;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpVersion;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.LastHttpContent;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.QueryStringDecoder;
import org.apache.flink.shaded.netty4.io.netty.util.ReferenceCountUtil;

/**
 * Keeps the embedded cluster's REST API from changing anything, and other sites' pages from using
 * it at all. Flink's own switches only hide the dashboard's buttons. Flink finds this class as a
 * service.
 */
public final class DashboardGuard implements InboundChannelHandlerFactory {
  /** Whether requests may change something. A cluster without this setting is not guarded. */
  public static final ConfigOption<Boolean> CONTROL =
      ConfigOptions.key("tyto.dashboard.control").booleanType().noDefaultValue();

  /** Any other name is one that a web page has pointed at this machine. A tunnel has any port. */
  private static final Pattern THIS_MACHINE =
      Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]{1,5})?");

  @Override
  public int priority() {
    return 0;
  }

  @Override
  public Optional<ChannelHandler> createHandler(Configuration flink, Map<String, String> headers) {
    return flink.getOptional(CONTROL).map(AheadOfUploads::new);
  }

  /** Why the request is refused, if it is. */
  private static Optional<String> refusal(HttpRequest request, boolean control) {
    HttpHeaders headers = request.headers();
    String host = headers.get("Host", Ports.LOOPBACK);
    if (!THIS_MACHINE.matcher(host).matches()) {
      return Optional.of("The dashboard answers only as localhost or 127.0.0.1.");
    }
    boolean changes = changes(request);
    // A link or an image on another site's page has no Origin.
    if (!headers.get("Origin", "http://" + host).equals("http://" + host)
        || (changes && !headers.get("Sec-Fetch-Site", "none").matches("none|same-origin"))) {
      return Optional.of("The dashboard answers no other site's pages.");
    }
    return changes && !control
        ? Optional.of("The dashboard is read-only; tyto up --dashboard-control lifts that.")
        : Optional.empty();
  }

  /** A GET of yarn-cancel or yarn-stop ends the job, and Flink's router decodes a path twice. */
  private static boolean changes(HttpRequest request) {
    try {
      String path =
          QueryStringDecoder.decodeComponent(new QueryStringDecoder(request.uri()).path());
      return !request.method().equals(HttpMethod.GET)
          || path.toLowerCase(Locale.ROOT).contains("yarn-");
    } catch (IllegalArgumentException undecodable) {
      return true;
    }
  }

  /** Flink would put the check after the handler that writes a request's files to the disk. */
  private static final class AheadOfUploads extends ChannelInitializer<Channel> {
    private final boolean control;

    AheadOfUploads(boolean control) {
      this.control = control;
    }

    @Override
    protected void initChannel(Channel channel) {
      String codec = channel.pipeline().context(HttpServerCodec.class).name();
      channel.pipeline().addAfter(codec, "tyto-guard", new Check(control));
    }
  }

  /** One connection's requests. After a refusal it drops what comes, and closes. */
  private static final class Check extends ChannelInboundHandlerAdapter {
    private final boolean control;
    private boolean refused;

    Check(boolean control) {
      this.control = control;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object part) {
      if (!refused && part instanceof HttpRequest request) {
        refusal(request, control).ifPresent(sentence -> refuse(context, sentence));
      }
      if (!refused) {
        context.fireChannelRead(part);
        return;
      }
      ReferenceCountUtil.release(part);
      // Closing with a body unread would reset the connection, and lose the answer.
      if (part instanceof LastHttpContent) {
        var unused =
            context.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
      }
    }

    /** In the form of Flink's own errors. */
    private void refuse(ChannelHandlerContext context, String sentence) {
      refused = true;
      byte[] body = ("{\"errors\":[\"" + sentence + "\"]}").getBytes(UTF_8);
      FullHttpResponse answer =
          new DefaultFullHttpResponse(
              HttpVersion.HTTP_1_1, HttpResponseStatus.FORBIDDEN, Unpooled.wrappedBuffer(body));
      answer
          .headers()
          .set("Content-Type", "application/json; charset=UTF-8")
          .set("Content-Length", body.length)
          .set("Connection", "close");
      var unused = context.writeAndFlush(answer);
    }
  }
}
