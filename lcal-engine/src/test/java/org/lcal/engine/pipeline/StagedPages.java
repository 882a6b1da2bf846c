package org.lcal.engine.pipeline;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.lcal.engine.report.LivePage;

/** Serves live pages as a watch does, but each for as long as a test wants it. */
final class StagedPages implements AutoCloseable {
    private record Page(int number, String tag, String html) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private volatile Page page = new Page(0, "", "");

    StagedPages(String report) throws IOException {
        serve(report, "");
        server.createContext("/", exchange -> {
            try (exchange) {
                Page now = page;
                boolean head = exchange.getRequestMethod().equals("HEAD");
                exchange.getResponseHeaders().set("ETag", now.tag());
                exchange.getResponseHeaders().set("Cache-Control", "no-store");
                exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
                exchange.sendResponseHeaders(200, head ? -1 : 0);
                if (!head) {
                    exchange.getResponseBody().write(now.html().getBytes(StandardCharsets.UTF_8));
                }
            }
        });
        server.start();
    }

    /** Returns the tag of the new page. */
    String serve(String report, String failure) throws IOException {
        int number = page.number() + 1;
        String tag = "\"" + number + "\"";
        page = new Page(number, tag, LivePage.of(report, tag, failure));
        return tag;
    }

    String address() {
        return "http://localhost:" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
