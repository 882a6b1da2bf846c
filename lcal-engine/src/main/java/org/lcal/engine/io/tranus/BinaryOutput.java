package org.lcal.engine.io.tranus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.lcal.engine.io.files.Folders;

/** Writes Tranus's binary files: little-endian, without padding or record markers. */
final class BinaryOutput implements Closeable {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    /** Writes one item of a list. */
    interface Item {
        void write(int index) throws IOException;
    }

    BinaryOutput(Path file) throws IOException {
        channel = FileChannel.open(Folders.createParent(file), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** The buffer, with room for the given number of bytes. */
    ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    void ints(int... values) throws IOException {
        ByteBuffer out = room(4 * values.length);
        for (int value : values) {
            out.putInt(value);
        }
    }

    void shorts(int... values) throws IOException {
        for (int value : values) {
            room(2).putShort((short) value);
        }
    }

    void singles(double... values) throws IOException {
        for (double value : values) {
            room(4).putFloat((float) value);
        }
    }

    void singles(float[] values) throws IOException {
        room(4 * values.length).asFloatBuffer().put(values);
        buffer.position(buffer.position() + 4 * values.length);
    }

    void oneByte(int value) throws IOException {
        room(1).put((byte) value);
    }

    /** Text cut or padded with blanks to a length in bytes. */
    void text(String value, Charset charset, int length) throws IOException {
        byte[] bytes = value.getBytes(charset);
        byte[] field = Arrays.copyOf(bytes, length);
        Arrays.fill(field, Math.min(bytes.length, length), length, (byte) ' ');
        room(length).put(field);
    }

    /** The count and its negative, any further numbers, each item after its index from 1, and the count again. */
    void list(int count, Item item, int... further) throws IOException {
        ints(count, -count);
        ints(further);
        for (int k = 0; k < count; k++) {
            ints(k + 1);
            item.write(k);
        }
        ints(count);
    }

    private void flush() throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
        buffer.clear();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            flush();
        }
    }
}
