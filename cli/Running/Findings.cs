namespace GeoIntensity.Cli.Running;

/// <summary>Every note and warning of one run of the tool, each once. Safe for concurrent use.</summary>
internal sealed class Findings
{
    private readonly List<Diagnostic> all = [];

    /// <summary>Whether a warning stops the run.</summary>
    public bool AreFatal { get; set; }

    /// <summary>The codes of the warnings that never do.</summary>
    public IReadOnlyList<string> Allowed { get; set; } = [];

    public Diagnostic[] All
    {
        get
        {
            lock (all)
            {
                return [.. all.Distinct()];
            }
        }
    }

    public Diagnostic[] Warnings => Array.FindAll(All, finding => finding.Severity == Severity.Warning);

    public Diagnostic[] FatalWarnings =>
        Array.FindAll(Warnings, warning => AreFatal && !Allowed.Contains(warning.Code, StringComparer.OrdinalIgnoreCase));

    public void Add(params IEnumerable<Diagnostic> findings)
    {
        lock (all)
        {
            all.AddRange(findings);
        }
    }

    /// <summary>To be called before anything is written or printed.</summary>
    public void StopIfFatal()
    {
        if (FatalWarnings.Length > 0)
        {
            throw new WarnedException();
        }
    }
}

/// <summary>The run has warned, and warnings are fatal.</summary>
internal sealed class WarnedException : Exception;
