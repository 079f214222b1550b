using GeoIntensity.IO.Messages;
using ZstdSharp;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>The content of a Zstandard file, as DuckDB and Spark write large text tables.</summary>
internal sealed class ZstandardSource(ByteSource packed)
    : ByteSource(packed.Name, UnpackedName(packed), packed.Allowance, packed.Temporary)
{
    public override InputStream Open() => new Unpacked(Name, packed.Open(), Allowance);

    public override ByteSource? Sibling(string extension) => null;

    private static string UnpackedName(ByteSource packed) =>
        packed.Extension is ".zst" or ".zstd" ? Path.GetFileNameWithoutExtension(packed.FileName) : packed.FileName;

    private sealed class Unpacked(string name, InputStream file, long allowance)
        : InputStream(name, new DecompressionStream(file, checkEndOfStream: true, leaveOpen: false))
    {
        private readonly InputStream file = file;
        private long total;

        public override (long Done, long Total) Progress => file.Progress;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                var count = base.Read(buffer);
                total += count;
                return total <= allowance ? count : throw ReadLimits.ExpandsTooFar(Name);
            }
            catch (ZstdException fault)
            {
                throw FileMessages.Damaged(Name, Damage.CannotUnpack, fault);
            }
        }
    }
}
