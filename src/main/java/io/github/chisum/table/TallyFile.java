package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Checksums;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Totals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A {@link Receipt} as bytes. Gzip is there for its checksum as much as for size. */
final class TallyFile {
  private TallyFile() {}

  static byte[] write(Receipt receipt) throws IOException {
    Coverage coverage = receipt.coverage();
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(plain);
    out.writeLong(coverage.block().range().from());
    out.writeLong(coverage.block().range().to());
    out.writeLong(coverage.fields());
    out.writeLong(coverage.fullChecks());
    out.writeLong(coverage.seriesChecks());
    out.writeUTF(coverage.sha256());
    receipt.totals().write(out);
    out.writeBoolean(receipt.seal().groupLaw());
    Checksums share = receipt.seal().share();
    out.writeLong(share.to());
    out.writeUTF(share.own().toString());
    out.writeUTF(share.companions().toString());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip =
        new GZIPOutputStream(packed) {
          {
            def.setLevel(1);
          }
        }) {
      plain.writeTo(gzip);
    }
    return packed.toByteArray();
  }

  static Receipt read(Store store, Layer layer, Block block) throws IOException {
    byte[] packed = store.read(layer.tally(block));
    try {
      return read(layer, block, packed);
    } catch (IOException e) {
      throw DamagedFileException.unlessStore(layer.tally(block), e);
    }
  }

  private static Receipt read(Layer layer, Block block, byte[] packed) throws IOException {
    byte[] plain;
    // Unpacked whole, so that the checksum is tested before any length is believed.
    try (GZIPInputStream gzip = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      plain = gzip.readAllBytes();
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
    Range range = block.range();
    if (in.readLong() != range.from() || in.readLong() != range.to()) {
      throw new IOException("The tally is of another block.");
    }
    Coverage coverage =
        new Coverage(block, in.readLong(), in.readLong(), in.readLong(), in.readUTF());
    Totals totals = layer.read(coverage, in);
    // The tallies of version 1.0 end here.
    return new Receipt(
        totals,
        in.available() == 0
            ? Seal.NONE
            : new Seal(
                in.readBoolean(),
                new Checksums(
                    in.readLong(), new BigInteger(in.readUTF()), new BigInteger(in.readUTF()))));
  }
}
