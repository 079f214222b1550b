using System.Globalization;
using System.IO.Compression;
using GeoIntensity.IO;

namespace GeoIntensity.Benchmarks;

/// <summary>A real record of events that is taken to be sound.</summary>
internal sealed record Series(string Name, bool IsCity, double CellMeters, ShapeLayer Area, EventRow[] Rows)
{
    private const int Cuts = 24;

    /// <summary>Its last 24 month ends, the latest first.</summary>
    public DateOnly[] MonthEnds
    {
        get
        {
            var last = Rows.Max(row => row.Date!.Value);
            var firstOfNext = last.AddDays(1 - last.Day).AddMonths(1);
            return [.. Enumerable.Range(0, Cuts).Select(months => firstOfNext.AddMonths(-months).AddDays(-1))];
        }
    }

    /// <param name="folder">Holds a folder for each series, with area.geojson and events.csv.gz (lon, lat, date).</param>
    public static Series[] ReadAll(string folder)
    {
        Series Of(string name, bool isCity, double cellMeters) =>
            new(name, isCity, cellMeters, LayerFile.ReadArea(Path.Combine(folder, name, "area.geojson")), Read(folder, name));

        return
        [
            Of("manchester-crashes", isCity: true, 2400),
            Of("bloomington-crashes", isCity: true, 2200),
            Of("philadelphia-shootings", isCity: true, 1300),
            Of("houston-potholes", isCity: true, 2700),
            Of("scotland-deer-collisions", isCity: false, 19_000),
            Of("galicia-wildfires", isCity: false, 12_000),
            Of("nepal-fires", isCity: false, 26_000),
        ];
    }

    /// <summary>The file as it would have been exported on that day, had no report been late.</summary>
    public EventRow[] CutAt(DateOnly end) => Array.FindAll(Rows, row => row.Date <= end);

    private static EventRow[] Read(string folder, string name)
    {
        using var file = File.OpenRead(Path.Combine(folder, name, "events.csv.gz"));
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        string[] lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Skip(1).Select(line => RowOf(line.Split(',')))];
    }

    private static EventRow RowOf(string[] fields) => new(
        double.Parse(fields[0], CultureInfo.InvariantCulture),
        double.Parse(fields[1], CultureInfo.InvariantCulture),
        DateOnly.Parse(fields[2], CultureInfo.InvariantCulture));
}
