namespace GeoIntensity.Cli.Options;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Typos
{
    /// <summary>A question to append to a message, with its leading space; empty where nothing is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string word = typed.TrimStart('-').ToLowerInvariant();
        var nearest = known
            .Select(name => (Name: name, Distance: Distance(word, name.TrimStart('-'))))
            .Where(guess => guess.Distance <= (word.Length + 1) / 3 || (word.Length >= 3 && guess.Name.Contains(word, StringComparison.Ordinal)))
            .OrderBy(guess => guess.Distance)
            .FirstOrDefault();
        return nearest.Name is null ? "" : $" Did you mean {nearest.Name}?";
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
