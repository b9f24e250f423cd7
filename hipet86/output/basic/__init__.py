"""The paper's programs in Microsoft BASIC: the listings, and a case written out as one."""
