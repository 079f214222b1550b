using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;

namespace GeoIntensity.Cli.Commands;

/// <summary>A command of the tool. It fails by throwing a <see cref="GeoIntensityException"/>.</summary>
/// <param name="name">What the user types.</param>
/// <param name="usage">What follows the name in the help's first line.</param>
/// <param name="description">One sentence.</param>
internal abstract class ToolCommand(string name, string usage, string description) : Command(name, description)
{
    private readonly List<(string Heading, Option[] Options)> sections = [];

    public string Usage => $"geointensity {Name} {usage}";

    public IReadOnlyList<(string Heading, Option[] Options)> Sections => sections;

    /// <summary>Takes every note and warning. The tool prints the warnings when the command is done.</summary>
    public Findings Findings { get; set; } = new();

    public abstract IReadOnlyList<(string Purpose, string CommandLine)> Examples { get; }

    public abstract void Run(Arguments arguments, Terminal terminal, Interruption interruption);

    /// <summary>Adds options, which the help lists under the heading, but for those that an earlier one has.</summary>
    protected void AddSection(string heading, params Option[] options)
    {
        options = [.. options.Except(Options)];
        sections.Add((heading, options));
        Array.ForEach(options, Add);
    }
}
