"""What programs share: sections, members, notches, cracks, growth laws, metals and histories."""
