using Isaar.Graph.Common;

namespace Isaar.Graph;

/// <summary>A failure whose message is written for the user: it names the cause and the way out.</summary>
public class IsaarException : Exception
{
    internal IsaarException(Message detail, Exception? cause = null)
        : base(detail.ToString(), cause) => Detail = detail;

    /// <summary>A stable name for the kind of failure, such as <c>file-too-large</c>. The manual lists them.</summary>
    public string Code => Detail.Code;

    internal Message Detail { get; }
}
