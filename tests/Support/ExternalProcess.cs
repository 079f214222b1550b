using System.Diagnostics;
using System.Text;

namespace GeoIntensity.TestSupport;

internal sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    /// <summary>The standard output of a run that has to succeed.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}\n{Error}\n{Output}");
        return Output;
    }
}

/// <summary>Runs a program to its end, without a shell.</summary>
internal static class ExternalProcess
{
    /// <summary>Node can hang for ever at its exit, waiting for a compiler thread that waits for it.</summary>
    public static ProcessResult RunNode(
        IEnumerable<string> arguments, string input = "", Dictionary<string, string>? environment = null) =>
        Run("node", ["--single-threaded", .. arguments], input, environment);

    public static ProcessResult Run(
        string program, IEnumerable<string> arguments, string input = "", Dictionary<string, string>? environment = null)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not end.");
        }

        return new ProcessResult(process.ExitCode, output.Result, error.Result);
    }
}
