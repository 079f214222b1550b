using System.ComponentModel;
using System.Diagnostics;

namespace GeoIntensity.IO.Reading.Formats.Converted;

/// <summary>Runs GDAL's converter: without a shell, without the network, and with only the two drivers needed.</summary>
internal sealed class Ogr2Ogr
{
    private readonly string program;
    private readonly List<string> drivers;

    private Ogr2Ogr(string program, List<string> drivers)
    {
        this.program = program;
        this.drivers = drivers;
    }

    /// <summary>The one on a search path, whose relative entries are passed over; null if none there runs.</summary>
    public static Ogr2Ogr? Find(string? searchPath, CancellationToken cancellation)
    {
        var program = (searchPath ?? "")
            .Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ogr2ogr.exe" : "ogr2ogr"))
            .FirstOrDefault(File.Exists);
        if (program is null || Run(new ProcessStartInfo(program, ["--formats"]), cancellation) is not (0, var list, _))
        {
            return null;
        }

        // Each line is like "  MapInfo File -vector- (rw+v): MapInfo File".
        var lines = list.Split('\n').Where(line => line.StartsWith(' ') && line.Contains(" -", StringComparison.Ordinal));
        return new Ogr2Ogr(program, [.. lines.Select(line => line.Split(" -")[0].Trim())]);
    }

    public bool Has(string driver) => drivers.Contains(driver);

    /// <summary>Converts all layers. Gives whether it ended well, and the first error that it printed.</summary>
    public (bool Succeeded, string? Error) Convert(
        string input,
        string inputDriver,
        string output,
        string outputDriver,
        string[] choices,
        CancellationToken cancellation)
    {
        // Full paths cannot pass for options, or for a driver's prefix such as "PG:".
        string[] arguments = ["-f", outputDriver, .. choices, Path.GetFullPath(output), Path.GetFullPath(input)];
        var start = new ProcessStartInfo(program, arguments);

        // Before GDAL 3.8 no option names the input's driver, so all others are switched off.
        start.Environment["OGR_SKIP"] = string.Join(',', drivers.Except([inputDriver, outputDriver]));

        // A MapInfo table can refer to other tables by their paths.
        start.Environment["CPL_VSIL_CURL_ALLOWED_FILENAME"] = "none";

        // From GDAL 3.8 on, the faster way through Arrow drops the offsets of times.
        start.Environment["OGR2OGR_USE_ARROW_API"] = "NO";
        var (exitCode, _, complaints) = Run(start, cancellation);
        var lines = complaints.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var error = Array.Find(lines, line => line.StartsWith("ERROR", StringComparison.Ordinal));
        return exitCode == 0 ? (true, error) : (false, error ?? string.Join(' ', lines.Take(2)));
    }

    private static (int ExitCode, string Output, string Error) Run(ProcessStartInfo start, CancellationToken cancellation)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception fault)
        {
            return (-1, "", fault.Message);
        }

        using var stop = cancellation.Register(process.Kill);
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return (process.ExitCode, output, error.GetAwaiter().GetResult());
    }
}
