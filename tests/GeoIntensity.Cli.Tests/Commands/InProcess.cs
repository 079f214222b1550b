using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>Runs a whole command in this process, writers included, which spares a test the tool's start-up.</summary>
internal static class InProcess
{
    /// <summary>The findings. A refusal is thrown.</summary>
    public static Diagnostic[] Run(params string[] words)
    {
        var command = Program.Commands().Single(known => known.Name == words[0]);
        var parsed = command.Parse(words[1..]);
        Assert.Empty(parsed.Errors);
        var terminal = new Terminal { Quiet = true };
        using var interruption = new Interruption(new RunOutcome(terminal, command.Findings));
        command.Run(new Arguments(parsed), terminal, interruption);
        return command.Findings.All;
    }

    /// <summary>The rows of a CSV, each by the names of the header.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(path) { Delimiters = [","] };
        string[] header = parser.ReadFields()!;
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(header.Zip(fields).ToDictionary());
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string field) =>
        double.Parse(row[field], System.Globalization.CultureInfo.InvariantCulture);
}
