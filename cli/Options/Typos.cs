namespace GeoIntensity.Cli.Options;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Typos
{
    private const int ShortestFragment = 3;

    /// <summary>Null where nothing is near: within one slip in three letters, or holding the word.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string word = typed.TrimStart('-').ToLowerInvariant();
        int mostSlips = (word.Length + 1) / 3;
        bool HoldsWord(string name) => word.Length >= ShortestFragment && name.Contains(word, StringComparison.Ordinal);
        return known
            .Select(name => (Name: name, Distance: Distance(word, name.TrimStart('-'))))
            .Where(guess => guess.Distance <= mostSlips || HoldsWord(guess.Name))
            .OrderBy(guess => guess.Distance)
            .FirstOrDefault().Name;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int insertOrDelete = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int replace = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                int swap = swapped ? cost[i - 2, j - 2] + 1 : int.MaxValue;
                cost[i, j] = Math.Min(Math.Min(insertOrDelete, replace), swap);
            }
        }

        return cost[a.Length, b.Length];
    }
}
