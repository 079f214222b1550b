using System.Text;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Display;

/// <summary>
/// The two streams: results on standard output; progress, warnings and errors on standard error. Safe for concurrent use.
/// </summary>
internal sealed class Terminal : IProgress<ProgressUpdate>
{
    private const string Red = "31", Yellow = "33";

    private readonly Lock gate = new();
    private readonly bool interactive =
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly ProgressMeter meter;
    private int barLength;
    private bool failed;

    public Terminal()
    {
        meter = new ProgressMeter(interactive, TimeProvider.System);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }
    }

    public bool Quiet { get; set; }

    // The classic Windows console shows escape codes as text; Windows Terminal announces itself.
    private bool Colored => interactive && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    /// <summary>Prints what was asked for, even in a quiet run.</summary>
    public void Data(string text)
    {
        lock (gate)
        {
            DrawBar("");
            if (Write(Console.OpenStandardOutput(), text + "\n") is { } failure)
            {
                throw RunMessages.CannotPrint(failure);
            }
        }
    }

    /// <summary>Prints an account for people, unless the run is quiet.</summary>
    public void Summary(string text)
    {
        if (!Quiet)
        {
            Data(Printable(text));
        }
    }

    public void Warning(string message) => Message("warning", Yellow, message.ReplaceLineEndings(" "));

    /// <summary>On one line unless it is a stack trace, so that no name in a file can pass for a message.</summary>
    public void Error(string message, bool keepsLines = false)
    {
        failed = true;
        Message("error", Red, keepsLines ? message : message.ReplaceLineEndings(" "));
    }

    public void Report(ProgressUpdate value)
    {
        lock (gate)
        {
            if (Quiet || failed || meter.Describe(value) is not { } line)
            {
                return;
            }

            if (interactive)
            {
                DrawBar(line);
            }
            else
            {
                Write(Console.OpenStandardError(), line + "\n");
            }
        }
    }

    // Messages quote the user's files, whose control characters a terminal would obey.
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    // Bytes go straight to the stream: UTF-8 whatever the locale, and none of the console's set-up time.
    // A failure is returned, since a log that cannot be written is no reason to stop the work.
    private static IOException? Write(Stream stream, string text)
    {
        using (stream)
        {
            try
            {
                stream.Write(Encoding.UTF8.GetBytes(text));
                return null;
            }
            catch (IOException failure)
            {
                return failure;
            }
        }
    }

    private void Message(string label, string color, string message)
    {
        lock (gate)
        {
            DrawBar("");
            string heading = Colored ? $"\e[1;{color}m{label}:\e[0m" : label + ":";
            Write(Console.OpenStandardError(), $"{heading} {Printable(message)}\n");
        }
    }

    private void DrawBar(string line)
    {
        if (barLength + line.Length > 0)
        {
            Write(Console.OpenStandardError(), $"\r{line.PadRight(barLength)}\r");
            barLength = line.Length;
        }
    }
}
