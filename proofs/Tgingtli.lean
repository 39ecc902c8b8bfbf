import Tgingtli.Goal
