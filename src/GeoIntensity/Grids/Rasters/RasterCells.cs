using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Rasters;

/// <summary>Some pixels' part in one cell.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Share">The share of the cell that they cover.</param>
/// <param name="Pixels">Their number, each counted by the part of it that lies in the cell. It may be 0.</param>
/// <param name="Value">Their mean, or the one value that they all have.</param>
/// <param name="BlankShare">Beside a mean: the share of the cell under pixels with no data.</param>
internal readonly record struct PixelPart(int Cell, double Share, double Pixels, double Value, double BlankShare = 0);

/// <summary>Lays a raster over the cells, a window at a time. Windows that meet no cell are never read.</summary>
internal sealed class RasterCells
{
    /// <summary>A window of so many doubles takes 16 MB.</summary>
    private const int WindowPixels = 1 << 21;

    /// <summary>Less than this share of a pixel is the rounding of the running sum.</summary>
    private const double Rounding = 1e-9;

    private readonly IRaster raster;
    private readonly Func<int, Geometry> shapeOf;
    private readonly int threads;
    private readonly CancellationToken cancellation;
    private readonly PixelFrame frame;
    private readonly PixelBox[] boxes;
    private readonly (PixelBox Pixels, int[] Cells)[] windows;

    /// <param name="raster">The raster.</param>
    /// <param name="fromPlane">From the cells' plane to the raster's system.</param>
    /// <param name="cells">Their number.</param>
    /// <param name="shapeOf">Each one's polygons.</param>
    /// <param name="threads">The most to use.</param>
    /// <param name="cancellation">Stops the work.</param>
    public RasterCells(
        IRaster raster,
        CoordinateTransform fromPlane,
        int cells,
        Func<int, Geometry> shapeOf,
        int threads,
        CancellationToken cancellation)
    {
        this.raster = raster;
        this.shapeOf = shapeOf;
        this.threads = threads;
        this.cancellation = cancellation;
        frame = new PixelFrame(fromPlane, raster.GeoTransform, new PixelBox(0, 0, raster.Width, raster.Height));
        boxes = Workers.Map(cells, threads, cell => frame.BoxOf(frame.RingsOf(shapeOf(cell))), cancellation);
        windows = PlanWindows();
    }

    /// <summary>The undeclared codes for no data that <see cref="Means"/> has left out.</summary>
    public double[] Codes { get; private set; } = [];

    /// <summary>For each window and cell, the mean of the pixels that have data.</summary>
    /// <param name="areCounts">Whether no true value can be negative.</param>
    /// <param name="codes">The codes for no data, where they are known. Otherwise finding any takes a second reading.</param>
    public List<PixelPart> Means(bool areCounts, double[]? codes = null)
    {
        Codes = codes ?? [];
        var survey = codes is null ? new MissingCodes() : null;
        var parts = Read(distinct: null, survey)!;
        return survey?.Found(areCounts) is [_, ..] found ? Means(areCounts, found) : parts;
    }

    /// <summary>For each window, cell and value, its pixels; null where values are not so few whole numbers.</summary>
    public List<PixelPart>? Classes(int most) => Read(new FewValues(most), survey: null);

    /// <summary>
    /// Windows of whole blocks where those fit, cut down to the cells that they meet, from top to bottom.
    /// </summary>
    private (PixelBox, int[])[] PlanWindows()
    {
        int blockWidth = Math.Clamp(raster.BlockSize.Width, 1, WindowPixels);
        int blockHeight = Math.Clamp(raster.BlockSize.Height, 1, WindowPixels / blockWidth);
        int across = Math.Max(1, (int)Math.Sqrt(WindowPixels) / blockWidth);
        int width = blockWidth * Math.Min(across, WindowPixels / (blockWidth * blockHeight));
        int height = blockHeight * Math.Max(1, WindowPixels / (width * blockHeight));

        var members = new SortedDictionary<(int Down, int Across), List<int>>();
        foreach (var (cell, box) in boxes.Index().Where(cell => !cell.Item.IsEmpty))
        {
            for (int down = box.Row / height; down <= (box.Bottom - 1) / height; down++)
            {
                for (int right = box.Column / width; right <= (box.Right - 1) / width; right++)
                {
                    members.TryAdd((down, right), []);
                    members[(down, right)].Add(cell);
                }
            }
        }

        PixelBox Around(List<int> some) => PixelBox.Between(
            some.Min(cell => boxes[cell].Column),
            some.Min(cell => boxes[cell].Row),
            some.Max(cell => boxes[cell].Right),
            some.Max(cell => boxes[cell].Bottom));
        PixelBox Whole((int Down, int Across) place) => new(place.Across * width, place.Down * height, width, height);
        return [.. members.Select(window => (Around(window.Value).Within(Whole(window.Key)), window.Value.ToArray()))];
    }

    private List<PixelPart>? Read(FewValues? distinct, MissingCodes? survey)
    {
        var parts = new List<PixelPart>[windows.Length];
        var readers = new ConcurrentBag<IRasterReader>();
        int largest = windows.Select(window => window.Pixels.Width * window.Pixels.Height).DefaultIfEmpty().Max();
        Workspace NewWorkspace()
        {
            var reader = raster.Open();
            readers.Add(reader);
            return new Workspace(reader, new double[largest], new PixelCover());
        }

        try
        {
            void ReadOne(Workspace space, int window) => parts[window] = ReadWindow(space, window, distinct, survey);
            Workers.ForEach(windows.Length, threads, NewWorkspace, ReadOne, cancellation);
        }
        finally
        {
            Array.ForEach([.. readers], reader => reader.Dispose());
        }

        return distinct is { Hold: false } ? null : [.. parts.SelectMany(part => part)];
    }

    private List<PixelPart> ReadWindow(Workspace space, int index, FewValues? distinct, MissingCodes? survey)
    {
        var (window, members) = windows[index];
        var parts = new List<PixelPart>();
        if (distinct is { Hold: false })
        {
            return parts;
        }

        var values = space.Values.AsSpan(0, window.Width * window.Height);
        space.Reader.Read(window.Column, window.Row, window.Width, window.Height, values);
        survey?.Add(values);
        foreach (double code in Codes)
        {
            values.Replace(code, double.NaN);
        }

        var classes = new Dictionary<double, double>();
        foreach (int cell in members.TakeWhile(_ => distinct is not { Hold: false }))
        {
            var rings = frame.RingsOf(shapeOf(cell));
            double whole = rings.Sum(OpenRings.SignedArea);
            var box = boxes[cell].Within(window);
            space.Cover.Draw(rings, box);

            var sums = default(PixelSums);
            classes.Clear();
            for (int row = 0; row < box.Height; row++)
            {
                int start = ((box.Row - window.Row + row) * window.Width) + box.Column - window.Column;
                var line = values.Slice(start, box.Width);
                AddRow(space.Cover.ChangesIn(row), line, ref sums, distinct is null ? null : classes);
            }

            distinct?.Add(classes.Keys);
            parts.AddRange(classes.Select(one => new PixelPart(cell, one.Value / whole, one.Value, one.Key)));
            if (distinct is null && sums.Pixels + sums.Blanks > 0)
            {
                double mean = sums.Pixels > 0 ? sums.Total / sums.Pixels : 0;
                parts.Add(new PixelPart(cell, sums.Pixels / whole, sums.Pixels, mean, sums.Blanks / whole));
            }
        }

        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(
        ReadOnlySpan<double> changes,
        ReadOnlySpan<double> values,
        ref PixelSums sums,
        Dictionary<double, double>? classes)
    {
        double cover = 0;
        double rowPixels = 0;
        double rowSum = 0;
        double rowBlanks = 0;
        for (int column = 0; column < changes.Length; column++)
        {
            cover += changes[column];
            double value = values[column];
            if (cover > Rounding && Math.Abs(value) < MissingCodes.FloatLimit)
            {
                rowPixels += cover;
                rowSum += cover * value;
                if (classes is not null)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(classes, value, out _) += cover;
                }
            }
            else if (cover > Rounding)
            {
                rowBlanks += cover;
            }
        }

        sums = new PixelSums(sums.Pixels + rowPixels, sums.Total + rowSum, sums.Blanks + rowBlanks);
    }

    /// <summary>The pixels with data, the sum of their values, and the pixels without.</summary>
    private readonly record struct PixelSums(double Pixels, double Total, double Blanks);

    private sealed record Workspace(IRasterReader Reader, double[] Values, PixelCover Cover);

    /// <summary>
    /// Whether all values so far are a few whole numbers. The last answer does not depend on their order.
    /// </summary>
    private sealed class FewValues(int most)
    {
        private readonly HashSet<double> seen = [];
        private volatile bool hold = true;

        public bool Hold => hold;

        public void Add(IReadOnlyCollection<double> values)
        {
            lock (seen)
            {
                seen.UnionWith(values);
                hold = hold && seen.Count <= most && values.All(double.IsInteger);
            }
        }
    }
}
