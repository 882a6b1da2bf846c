package org.lcal.engine.io.tranus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;

/** Reads pieces of one of Tranus's binary files, from any thread, and says where it is cut off or damaged. */
final class BinaryInput implements Closeable {
    private final Place place;
    private final FileChannel channel;
    private final long size;

    BinaryInput(InputFile file) throws IOException {
        place = file.place();
        channel = FileChannel.open(file.path());
        size = channel.size();
    }

    ByteBuffer read(long position, int length) {
        requireAtLeast(position + length);
        return fill(ByteBuffer.allocate(length), position);
    }

    /** Fills the buffer up to its limit and makes it ready to read. */
    ByteBuffer fill(ByteBuffer buffer, long position) {
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, position + buffer.position()) < 0) {
                    throw damaged(position + buffer.position());
                }
            }
        } catch (IOException e) {
            throw new BadInput(place, "The file cannot be read at byte " + position + ".", "Copy it again.");
        }
        return buffer.flip().order(ByteOrder.LITTLE_ENDIAN);
    }

    void requireAtLeast(long length) {
        if (size < length) {
            throw new BadInput(
                    place,
                    "The file is cut off: it has " + size + " bytes and needs at least " + length + ".",
                    "Copy it again, or have Tranus write it again.");
        }
    }

    /**
     * Checks the number with which a file's content ends. Whatever follows is ignored, as Tranus ignores it: Tranus
     * overwrites a file without cutting it to length.
     */
    void requireLast(long position, int expected) {
        if (read(position, 4).getInt() != expected) {
            throw damaged(position);
        }
    }

    /** The count at the start of a list, which its negative must follow. */
    int listSize(long position, int limit, String items) {
        ByteBuffer head = read(position, 8);
        int count = head.getInt();
        if (count <= 0 || head.getInt() != -count) {
            throw damaged(position);
        }
        if (count > limit) {
            throw new BadInput(
                    place, "The file has " + count + " " + items + ", and the limit is " + limit + ".", "Merge some.");
        }
        return count;
    }

    BadInput damaged(long position) {
        return new BadInput(
                place,
                "The file does not have Tranus's layout at byte " + position + ".",
                "Copy it again as binary (Git must not change its line endings), or have Tranus write it again.");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
