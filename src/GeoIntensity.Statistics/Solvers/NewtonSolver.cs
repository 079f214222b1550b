using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Active-set Newton. Each step solves for the non-zero coefficients with their signs held; one that reaches zero leaves,
/// and zero ones whose gradient exceeds their penalty enter. It stops when none does and the Newton decrement is small.
/// </summary>
internal sealed class NewtonSolver : ISolver
{
    /// <summary>As exact as doubles allow on ill-conditioned bases.</summary>
    public const double Exact = 1e-8;

    // Below this decrement, steps that go on and on are chasing rounding errors.
    private const double RoundingLevel = 1e-6;
    private const int StepsAtRoundingLevel = 40;

    // Many dependent columns together can overflow the factor. This much damping prevents it, and moves no optimum.
    private const double Damping = 1e-10;

    private readonly PoissonLasso problem;
    private readonly DesignMatrix design;
    private readonly ActiveSet active;
    private readonly LineSearch line;
    private readonly double[] slopes;
    private readonly Block[] newton;
    private readonly int[] candidates;
    private readonly double[] urgency;
    private readonly bool[] claimed;
    private ActiveSet? startingSet;
    private LassoFit startingFit;
    private Window window = new([], [], []);
    private bool startSaved;

    public NewtonSolver(PoissonLasso problem)
    {
        (this.problem, design) = (problem, problem.Design);
        startingFit = Fit = new LassoFit(problem, new double[design.Columns]);
        (active, line) = (new ActiveSet(problem), new LineSearch(Fit));
        (slopes, newton) = (new double[design.Columns], new Block[Lanes.BlocksFor(design.Columns + 1)]);
        (candidates, urgency, claimed) = (new int[design.Columns], new double[design.Columns], new bool[design.Layout.Blocks]);
    }

    public LassoFit Fit { get; }

    public void Start(LassoFit from, Window window)
    {
        (startingFit, this.window, startSaved) = (from, window, false);
        Fit.CopyFrom(from, window);
        active.Reset(Fit, window);
    }

    public void Restart()
    {
        Fit.CopyFrom(startingFit, window);
        startingSet ??= new ActiveSet(problem);
        if (!startSaved)
        {
            startingSet.Reset(Fit, window);
            startSaved = true;
        }

        active.CopyFrom(startingSet, window);
    }

    [MethodImpl(Lanes.Kernel)]
    public bool Minimize(double tolerance, CancellationToken cancellation)
    {
        bool moved = false, mayAdmit = false;
        for (int step = 0, idle = 0; step < 10_000 + (200 * window.Columns.Length); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            active.Track(Fit, window);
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

            idle += decrement < RoundingLevel ? 1 : 0;
            if (idle > StepsAtRoundingLevel + active.Count)
            {
                return moved;
            }

            mayAdmit = Advance(decrement);
            moved = true;
        }

        throw new InvalidOperationException("The Newton solver did not converge.");
    }

    /// <summary>Admits the worst violators of optimality, but no two from one place: they would mostly undo each other.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int Admit(double tolerance)
    {
        int found = 0, before = active.Count;
        double threshold = 1 + Math.Max(1e-9, tolerance / 100);
        foreach (int column in window.Columns)
        {
            double gradient = active.Contains(column) ? 0 : Math.Abs(design.Dot(column, Fit.Excess));
            if (gradient > threshold * problem.Penalty[column])
            {
                (candidates[found], urgency[found]) = (column, -gradient / problem.Penalty[column]);
                found++;
            }
        }

        Array.Sort(urgency, candidates, 0, found);
        foreach (int column in candidates.AsSpan(0, found))
        {
            if (!claimed[design.HomeBlock[column]])
            {
                active.Add(column, -Math.Sign(design.Dot(column, Fit.Excess)));
                foreach (int block in design.BlocksOf(column))
                {
                    claimed[block] = true;
                }
            }
        }

        foreach (int block in window.Blocks)
        {
            claimed[block] = false;
        }

        return active.Count - before;
    }

    /// <summary>Leaves H⁻¹ × gradient in <see cref="newton"/>, and returns the Newton decrement.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double FindDirection()
    {
        foreach (int column in active.Columns)
        {
            slopes[column] = design.Dot(column, Fit.Excess) + (problem.Ridge * Fit.Theta[column]);
        }

        for (bool damped = false; ;)
        {
            var columns = active.Columns;
            var solved = newton.Values();
            newton[columns.Length / Lanes.Count] = Block.Zero;
            for (int k = 0; k < columns.Length; k++)
            {
                solved[k] = Slope(k);
            }

            active.Solve(newton);
            var (squared, backwards) = (0.0, -1);
            for (int k = 0; k < columns.Length; k++)
            {
                squared += solved[k] * Slope(k);
                backwards = Fit.Theta[columns[k]] == 0 && solved[k] * active.Signs[k] > 0 ? k : backwards;
            }

            if (!double.IsFinite(squared))
            {
                if (damped)
                {
                    throw new InvalidOperationException("The Newton step overflowed.");
                }

                active.Rebuild(Fit, window, Damping);
                damped = true;
                continue;
            }

            if (backwards < 0)
            {
                return Math.Sqrt(Math.Max(0, squared));
            }

            // A newcomer that would move against its sign stays out for now.
            active.RemoveAt(backwards);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Slope(int k) => slopes[active.Columns[k]] + (problem.Penalty[active.Columns[k]] * active.Signs[k]);

    /// <summary>Steps along the Newton direction. True where the step was about whole, so that the active set is nearly solved.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Advance(double decrement)
    {
        var columns = active.Columns;
        var solved = newton.Values();
        var (longest, leaving, squaredLength) = (1.0, -1, 0.0);
        line.Clear(window);
        for (int k = 0; k < columns.Length; k++)
        {
            design.AddTo(line.Direction, columns[k], -solved[k]);
            squaredLength += solved[k] * solved[k];
            if (solved[k] * active.Signs[k] > 0 && Fit.Theta[columns[k]] / solved[k] <= longest)
            {
                (longest, leaving) = (Fit.Theta[columns[k]] / solved[k], k);
            }
        }

        double length = line.Move(window, -decrement * decrement, problem.Ridge * squaredLength, longest);
        for (int k = 0; k < columns.Length; k++)
        {
            double next = Fit.Theta[columns[k]] - (length * solved[k]);
            Fit.Theta[columns[k]] = next * active.Signs[k] < 0 ? 0 : next;
        }

        if (leaving >= 0 && length == longest)
        {
            Fit.Theta[columns[leaving]] = 0;
            active.RemoveAt(leaving);
            return false;
        }

        return length > 0.5;
    }
}
