package org.lcal.engine.watch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.lcal.engine.build.Failure;
import org.lcal.engine.report.LivePage;

/**
 * Serves the report, and nothing else, to a browser on the same machine. The page asks for its own tag, and loads again
 * when that changes.
 */
final class ReportServer implements AutoCloseable {
    /** A page that names another host was sent here by someone else's name server. */
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1)(:\\d+)?");

    private final HttpServer server;
    private final String run = UUID.randomUUID().toString();
    private String report = LivePage.WAITING;
    private long version;
    private volatile Page page = new Page("", new byte[0]);

    private static final class Page {
        final String tag;
        final byte[] bytes;

        Page(String tag, byte[] bytes) {
            this.tag = tag;
            this.bytes = bytes;
        }
    }

    ReportServer(int port) throws IOException {
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure("The report cannot be served on port " + port + ": " + e.getMessage()
                    + ". Choose another with -Dlcal.port, or 0 for any free one.");
        }
        publish("");
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    void show(String html) throws IOException {
        report = html;
        publish("");
    }

    /** Shows why there is no new report, above the last one. */
    void showFailure(String message) throws IOException {
        publish(message);
    }

    private void publish(String failure) throws IOException {
        String tag = "\"" + run + "-" + ++version + "\"";
        page = new Page(tag, LivePage.of(report, tag, failure).getBytes(StandardCharsets.UTF_8));
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String method = exchange.getRequestMethod();
            int status = !OWN_HOST.matcher(
                                    String.valueOf(exchange.getRequestHeaders().getFirst("Host")))
                            .matches()
                    ? 403
                    : !"/".equals(exchange.getRequestURI().getPath())
                            ? 404
                            : List.of("GET", "HEAD").contains(method) ? 200 : 405;
            Page now = page;
            exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.getResponseHeaders().set("ETag", now.tag);
            boolean withBody = status == 200 && method.equals("GET");
            exchange.sendResponseHeaders(status, withBody ? now.bytes.length : -1);
            if (withBody) {
                exchange.getResponseBody().write(now.bytes);
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
