import sys

from hipet86.cli.main import main

sys.exit(main())
