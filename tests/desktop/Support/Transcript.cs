using System.Collections.Concurrent;

namespace MeshTrack.Tests.Support;

/// <summary>What another thread or process has said so far, with a way to wait for more.</summary>
internal sealed class Transcript<T> : ConcurrentQueue<T>
{
    /// <summary>Only ends a test that would hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>The first item that matches, once there is one.</summary>
    public async Task<T> Await(Func<T, bool> match)
    {
        var end = DateTime.UtcNow + Patience;
        while (!this.Any(match))
        {
            if (DateTime.UtcNow > end)
                Assert.Fail($"Waited in vain. The last items were:\n{string.Join('\n', this.TakeLast(20))}");
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
        return this.First(match);
    }
}
