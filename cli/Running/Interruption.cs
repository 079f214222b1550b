using System.Runtime.InteropServices;
using GeoIntensity.Cli.Running;

namespace GeoIntensity.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, and ends the process if the work does not notice in time.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    private readonly CancellationTokenSource source = new();
    private readonly Lock writing = new();
    private readonly RunOutcome outcome;
    private readonly PosixSignalRegistration[] signals;

    public Interruption(RunOutcome outcome)
    {
        this.outcome = outcome;
        Token = source.Token;
        signals = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, Stop));
    }

    public CancellationToken Token { get; }

    /// <summary>Runs a step that has files to clear away when it is cancelled, so the process waits for it.</summary>
    public T WhileWriting<T>(Func<T> write)
    {
        lock (writing)
        {
            Token.ThrowIfCancellationRequested();
            return write();
        }
    }

    // The token's source is left alone: a signal may still be on its way to it.
    public void Dispose() => Array.ForEach(signals, signal => signal.Dispose());

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        new Thread(ExitSoon) { IsBackground = true }.Start();
        source.Cancel();
    }

    // A blocked read, or one long call into a geometry library, never looks at the token.
    private void ExitSoon()
    {
        Thread.Sleep(Patience);
        lock (writing)
        {
            Environment.Exit((int)outcome.Interrupted());
        }
    }
}
