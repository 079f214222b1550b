using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Active-set Newton. Each step solves for the non-zero coefficients with their signs held; one that reaches zero leaves,
/// and zero ones whose gradient exceeds their penalty enter. It stops when none does and the Newton decrement is small.
/// </summary>
internal sealed class NewtonSolver(Patch patch) : ISolver
{
    /// <summary>As exact as doubles allow on ill-conditioned bases.</summary>
    public const double Exact = 1e-8;

    // Below this decrement, steps that go on and on are chasing rounding errors.
    private const double RoundingLevel = 1e-6;
    private const int StepsAtRoundingLevel = 40;

    // Far more than any fit has needed: each column enters and leaves a few times at most.
    private const int SpareSteps = 10_000;
    private const int StepsPerColumn = 200;

    // A gradient must exceed its penalty by this share of the tolerance, and by more than its own rounding, to enter.
    private const double EntryShare = 100;
    private const double GradientRounding = 1e-9;

    /// <summary>After a step this long the active set is nearly solved, so gradients show who else should enter.</summary>
    private const double NearlyWholeStep = 0.5;

    /// <summary>Many dependent columns can overflow the factor. This much damping prevents it, and moves no optimum.</summary>
    private const double Damping = 1e-10;

    /// <summary>A factor of more columns is rare, and is made anew on a restart: a copy would take megabytes.</summary>
    private const int MostColumnsCopied = 600;

    private readonly PoissonLasso problem = patch.Problem;
    private readonly DesignMatrix design = patch.Design;
    private readonly LassoFit fit = patch.Fit;
    private readonly ActiveSet active = new(patch);
    private readonly LineSearch line = new(patch);
    private readonly double[] slopes = new double[patch.ColumnCapacity];
    private readonly Block[] newton = new Block[Lanes.BlocksFor(patch.ColumnCapacity + 1)];
    private readonly int[] candidates = new int[patch.ColumnCapacity];
    private readonly double[] urgency = new double[patch.ColumnCapacity];
    private readonly bool[] claimed = new bool[patch.BlockCapacity];
    private ActiveSet? startingSet;
    private int startingColumns;

    public Patch Patch => patch;

    public void Start()
    {
        active.Reset();
        startingColumns = active.Count;

        // A solver that has been restarted before will be again, and a copy costs far less than a second factor.
        if (startingColumns <= MostColumnsCopied)
        {
            startingSet?.CopyFrom(active);
        }
    }

    public void Restart()
    {
        patch.Restart();
        if (startingColumns > MostColumnsCopied)
        {
            active.Reset();
            return;
        }

        if (startingSet is null)
        {
            startingSet = new ActiveSet(patch);
            startingSet.Reset();
        }

        active.CopyFrom(startingSet);
    }

    public bool Minimize(double tolerance, CancellationToken cancellation)
    {
        bool moved = false;
        bool mayAdmit = false;
        int idleSteps = 0;
        for (int step = 0; step < SpareSteps + (StepsPerColumn * design.Movable); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            active.Track();
            int admitted = mayAdmit ? Admit(tolerance) : 0;
            double decrement = FindDirection();
            if (decrement < tolerance && admitted == 0)
            {
                if (mayAdmit || Admit(tolerance) == 0)
                {
                    return moved;
                }

                decrement = FindDirection();
            }

            idleSteps += decrement < RoundingLevel ? 1 : 0;
            if (idleSteps > StepsAtRoundingLevel + active.Count)
            {
                return moved;
            }

            mayAdmit = Advance(decrement);
            moved = true;
        }

        throw new InvalidOperationException("The Newton solver did not converge.");
    }

    /// <summary>Admits the worst violators of optimality, but no two from one place: they would undo each other.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int Admit(double tolerance)
    {
        int before = active.Count;
        foreach (int column in Violators(1 + Math.Max(GradientRounding, tolerance / EntryShare)))
        {
            if (claimed[design.HomeBlock(column)])
            {
                continue;
            }

            active.Add(column, -Math.Sign(design.Dot(column, fit.Excess)));
            foreach (int block in design.BlocksOf(column))
            {
                claimed[block] = true;
            }
        }

        Array.Clear(claimed);
        return active.Count - before;
    }

    /// <summary>The inactive columns whose gradient exceeds a multiple of their penalty, the worst first.</summary>
    [MethodImpl(Lanes.Kernel)]
    private Span<int> Violators(double multiple)
    {
        int found = 0;
        for (int column = 0; column < design.Movable; column++)
        {
            double gradient = active.Contains(column) ? 0 : Math.Abs(design.Dot(column, fit.Excess));
            if (gradient > multiple * problem.Penalty[column])
            {
                candidates[found] = column;
                urgency[found++] = -gradient / problem.Penalty[column];
            }
        }

        Array.Sort(urgency, candidates, 0, found);
        return candidates.AsSpan(0, found);
    }

    /// <summary>Leaves H⁻¹ × gradient in <see cref="newton"/>, and returns the Newton decrement.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double FindDirection()
    {
        foreach (int column in active.Columns)
        {
            slopes[column] = design.Dot(column, fit.Excess) + (problem.Ridge * fit.Theta[column]);
        }

        bool damped = false;
        while (true)
        {
            double squaredDecrement = SolveActive(out int backwards);
            if (!double.IsFinite(squaredDecrement))
            {
                active.Rebuild(damped ? throw new InvalidOperationException("The Newton step overflowed.") : Damping);
                damped = true;
            }
            else if (backwards >= 0)
            {
                // A newcomer that would move against its sign stays out for now.
                active.RemoveAt(backwards);
            }
            else
            {
                return Math.Sqrt(Math.Max(0, squaredDecrement));
            }
        }
    }

    /// <summary>Returns the squared decrement, and the last newcomer that would move against its sign, or −1.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double SolveActive(out int backwards)
    {
        var columns = active.Columns;
        var solved = newton.Values();
        newton[columns.Length / Lanes.Count] = Block.Zero;
        for (int k = 0; k < columns.Length; k++)
        {
            solved[k] = Slope(k);
        }

        active.Solve(newton);
        double squared = 0;
        backwards = -1;
        for (int k = 0; k < columns.Length; k++)
        {
            squared += solved[k] * Slope(k);
            if (fit.Theta[columns[k]] == 0 && solved[k] * active.Signs[k] > 0)
            {
                backwards = k;
            }
        }

        return squared;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Slope(int k) => slopes[active.Columns[k]] + (problem.Penalty[active.Columns[k]] * active.Signs[k]);

    /// <summary>Steps along the Newton direction, at most until a coefficient reaches zero.</summary>
    /// <returns>Whether the active set is now nearly solved.</returns>
    [MethodImpl(Lanes.Kernel)]
    private bool Advance(double decrement)
    {
        var columns = active.Columns;
        var solved = newton.Values();
        double longest = 1;
        int leaving = -1;
        double squaredLength = 0;
        line.Clear();
        for (int k = 0; k < columns.Length; k++)
        {
            design.AddTo(line.Direction, columns[k], -solved[k]);
            squaredLength += solved[k] * solved[k];
            bool shrinks = solved[k] * active.Signs[k] > 0;
            if (shrinks && fit.Theta[columns[k]] / solved[k] <= longest)
            {
                longest = fit.Theta[columns[k]] / solved[k];
                leaving = k;
            }
        }

        double length = line.Move(-decrement * decrement, problem.Ridge * squaredLength, longest);
        for (int k = 0; k < columns.Length; k++)
        {
            double next = fit.Theta[columns[k]] - (length * solved[k]);
            fit.Theta[columns[k]] = next * active.Signs[k] < 0 ? 0 : next;
        }

        if (leaving >= 0 && length == longest)
        {
            fit.Theta[columns[leaving]] = 0;
            active.RemoveAt(leaving);
            return false;
        }

        return length > NearlyWholeStep;
    }
}
