namespace GeoIntensity.IO.Messages;

/// <summary>The ways in which a file shows that it is damaged, for <see cref="FileMessages.Damaged"/>.</summary>
internal static class Damage
{
    public const string NoParquetEnd = "it does not end as a Parquet file does";
    public const string ParquetMetadata = "its metadata is malformed";
    public const string ParquetRowCount = "its row groups do not add up to its number of rows";
    public const string ParquetPage = "a page of its data is malformed";
    public const string ParquetChecksum = "a page of its data does not match its checksum";
    public const string Unpacking = "its compressed data cannot be unpacked";

    private const int LongestDetail = 200;

    public static Sentence EndsEarly => $"it ends too early";

    public static Sentence CannotUnpack => $"{Unpacking:words}";

    public static Sentence PackedDataEnds => $"its compressed data ends too early";

    public static Sentence Checksum => $"its content does not match the archive's checksum";

    public static Sentence HalfAPage => $"it ends in the middle of a page";

    public static Sentence OpenBrackets => $"its JSON ends before all brackets are closed";

    public static Sentence CrsMember => $"its crs member is not valid JSON";

    public static Sentence DbfHeader => $"its header is incomplete";

    public static Sentence DbfFields => $"its fields are longer than its records";

    public static Sentence DbfRecords => $"it has fewer records than its header says";

    public static Sentence TiffHeader => $"its TIFF header cannot be read";

    public static Sentence TiffBlock => $"a block of its pixels cannot be decoded";

    public static Sentence WrongStart(string extension) => $"it does not begin as a {extension} file does";

    public static Sentence InvalidJson(long row) => $"line {row:D} is not valid JSON";

    public static Sentence Shorter(long bytes, long statedBytes) =>
        $"it has {bytes} of the {statedBytes} bytes that its header gives";

    public static Sentence FeatureOutside(long row) => $"feature {row:D} does not lie within the file";

    public static Sentence ShapesAndRecords(long records) =>
        $"its shapes do not match the {records} records of its .dbf file";

    /// <summary>What a parser said of it.</summary>
    public static Sentence AsThrown(Exception fault) => fault is EndOfStreamException
        ? EndsEarly
        : Sentence.Of($"{Wording.OneLine(fault.Message, LongestDetail).TrimEnd('.')}");
}
