namespace Isaar.Graph;

/// <summary>A failure whose message is written for the user: it names the cause and the way out.</summary>
public class IsaarException : Exception
{
    internal IsaarException(string message, Exception? cause = null) : base(message, cause)
    {
    }
}
