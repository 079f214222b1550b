using System.IO.Compression;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>The content of a gzip file.</summary>
internal sealed class GzipSource(ByteSource packed)
    : ByteSource(packed.Name, UnpackedName(packed), packed.Allowance, packed.Temporary)
{
    // GZipStream takes a file that is cut short for a complete one. So one more member, which holds "END", is fed to
    // it after the file: that comes out intact only if the file ended where a member does.
    private static ReadOnlySpan<byte> EndMember =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 1, 3, 0, 0xFC, 0xFF, 0x45, 0x4E, 0x44, 0x3B, 0x71, 0x5B, 0x96, 3, 0, 0, 0];

    public override InputStream Open() => new UnpackedGzip(Name, new Feed(Name, packed.Open()), Allowance);

    public override ByteSource? Sibling(string extension) => null;

    private static string UnpackedName(ByteSource packed) =>
        packed.Extension is ".gz" or ".gzip" ? Path.GetFileNameWithoutExtension(packed.FileName) : packed.FileName;

    private sealed class Feed(string name, InputStream file) : InputStream(name, file)
    {
        private readonly InputStream file = file;

        public bool PastFile { get; private set; }

        public override (long Done, long Total) Progress => file.Progress;

        public override int Read(Span<byte> buffer)
        {
            var count = base.Read(buffer);
            if (count > 0 || PastFile || buffer.IsEmpty)
            {
                return count;
            }

            PastFile = true;
            EndMember.CopyTo(buffer);
            return EndMember.Length;
        }
    }

    private sealed class UnpackedGzip(string name, Feed feed, long allowance)
        : InputStream(name, new GZipStream(feed, CompressionMode.Decompress))
    {
        private long total;
        private bool ended;

        public override (long Done, long Total) Progress => feed.Progress;

        public override int Read(Span<byte> buffer)
        {
            if (ended || buffer.IsEmpty)
            {
                return 0;
            }

            var count = base.Read(buffer);
            if (feed.PastFile)
            {
                CheckEnd(buffer[..count]);
                return 0;
            }

            total += count;
            return total <= allowance ? count : throw ReadLimits.ExpandsTooFar(Name);
        }

        private void CheckEnd(ReadOnlySpan<byte> start)
        {
            ended = true;
            Span<byte> rest = stackalloc byte[4];
            byte[] end = [.. start, .. rest[..base.Read(rest)]];
            if (!end.AsSpan().SequenceEqual("END"u8))
            {
                throw FileMessages.Damaged(Name, Damage.PackedDataEnds);
            }
        }
    }
}
