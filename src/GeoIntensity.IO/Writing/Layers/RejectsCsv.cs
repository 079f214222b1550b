using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The rows that were invalid or outside the study area, with their coordinates as the source gave them.</summary>
internal static class RejectsCsv
{
    public static void Write(Stream stream, AnalysisResult result, CancellationToken cancellation)
    {
        static string Coordinate(double value) => double.IsFinite(value) ? Numbers.Exact(value) : "";

        using var writer = Staging.TextWriterOn(stream);
        writer.WriteLine("file,row,reason,x,y");
        result.ListRejects?.Invoke(
            reject => writer.WriteLine(string.Join(
                ',', CsvText.Escape(reject.Source), Numbers.Exact(reject.Row.Number), CsvText.Escape(reject.Reason), Coordinate(reject.Row.X), Coordinate(reject.Row.Y))),
            cancellation);
    }
}
